## count = numel (M, varargin)
##
## The number of multivectors.

function count = numel (M, varargin)
  count = numel (places (M), varargin{:});
endfunction
