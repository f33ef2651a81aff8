## values = eig (M)
##
## The eigenvalues, a column for each element.

function values = eig (M)
  values = ga_eig (unpacked (M), M.algebra);
endfunction
