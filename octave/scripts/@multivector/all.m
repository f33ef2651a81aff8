## answer = all (M, varargin)
##
## all of logical (M).

function answer = all (M, varargin)
  answer = all (logical (M), varargin{:});
endfunction
