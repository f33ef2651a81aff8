## M = reshape (M, varargin)
##
## The same multivectors in another shape.

function M = reshape (M, varargin)
  M = arranged (M, reshape (places (M), varargin{:}));
endfunction
