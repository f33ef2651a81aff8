## M = horzcat (varargin)
##
## [A, B].

function M = horzcat (varargin)
  M = cat (2, varargin{:});
endfunction
