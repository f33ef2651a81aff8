## M = vertcat (varargin)
##
## [A; B].

function M = vertcat (varargin)
  M = cat (1, varargin{:});
endfunction
