## M = cumprod (M, varargin)
##
## cumprod (M) and cumprod (M, dim): the running geometric product.

function M = cumprod (M, varargin)
  M = accumulated (M, "cumprod", @times, varargin{:});
endfunction
