## M = prod (M, varargin)
##
## prod (M) and prod (M, dim): the geometric product, first element leftmost.

function M = prod (M, varargin)
  M = reduced (M, "prod", @times, 1, varargin{:});
endfunction
