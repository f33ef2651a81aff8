## varargout = size (M, varargin)
##
## The size of the array of multivectors.

function varargout = size (M, varargin)
  [varargout{1:max (nargout, 1)}] = size (places (M), varargin{:});
endfunction
