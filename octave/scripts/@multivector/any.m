## answer = any (M, varargin)
##
## any of logical (M).

function answer = any (M, varargin)
  answer = any (logical (M), varargin{:});
endfunction
