## M = diff (M, order = 1, varargin)
##
## diff (M), diff (M, order) and diff (M, order, dim), as for numbers.

function M = diff (M, order = 1, varargin)
  for k = 1:order
    [index, dim] = along (M, "diff", varargin{:});
    dims = [M.dims, ones(1, dim)];
    dims(dim) = max (dims(dim) - 1, 0);
    count = columns (index);
    M = arranged (M, reshape (index(:, 2:count, :), dims)) - arranged (M, reshape (index(:, 1:count-1, :), dims));
  endfor
endfunction
