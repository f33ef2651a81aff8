## An array of M's shape that holds the column of each element.

function index = places (M)
  index = reshape (1:prod (M.dims), M.dims);
endfunction
