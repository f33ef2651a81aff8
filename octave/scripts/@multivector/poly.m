## c = poly (M, varargin)
##
## The characteristic polynomial of each element, one in each row.

function c = poly (M, varargin)
  c = ga_charpoly (M.coefs, M.algebra, varargin{:});
endfunction
