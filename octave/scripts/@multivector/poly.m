## c = poly (M, varargin)
##
## The characteristic polynomial of each element, one in each row.

function c = poly (M, varargin)
  c = ga_charpoly (unpacked (M), M.algebra, varargin{:});
endfunction
