## values = eig (M)
##
## The eigenvalues, a column for each element.

function values = eig (M)
  values = ga_eig (M.coefs, M.algebra);
endfunction
