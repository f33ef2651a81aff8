## M = cat (dim, varargin)
##
## Joins arrays of multivectors and scalars along a dimension.

function M = cat (dim, varargin)
  M = varargin{find (cellfun (@(x) isa (x, "multivector"), varargin), 1)};
  for k = 1:numel (varargin)
    M = widened (M, varargin{k});
  endfor
  coefs = where = cell (size (varargin));
  count = 0;
  for k = 1:numel (varargin)
    [coefs{k}, dims] = coefficients (varargin{k}, M);
    where{k} = count + reshape (1:prod (dims), dims);
    count += prod (dims);
  endfor
  M.coefs = packed ([coefs{:}], M.algebra);
  M = arranged (M, cat (dim, where{:}));
endfunction
