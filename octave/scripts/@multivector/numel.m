## count = numel (M, varargin)
##
## The number of multivectors.

function count = numel (M, varargin)
  if (nargin == 1)
    count = prod (M.dims);
  else
    varargin(cellfun ("isclass", varargin, "magic-colon")) = {":"};  # as V(:).e1 passes it
    count = numel (places (M), varargin{:});
  endif
endfunction
