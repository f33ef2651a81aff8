## cells = num2cell (M)
##
## A cell array with one multivector in each cell.

function cells = num2cell (M)
  cells = cell (M.dims);
  for k = 1:numel (cells)
    cells{k} = arranged (M, k);
  endfor
endfunction
