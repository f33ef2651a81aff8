## [row, column] = find (M, varargin)
##
## The indices of the multivectors that are not zero.

function [row, column] = find (M, varargin)
  if (nargout > 1)
    [row, column] = find (logical (M), varargin{:});
  else
    row = find (logical (M), varargin{:});
  endif
endfunction
