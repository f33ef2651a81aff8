## name = algebra (M)
##
## The name of the algebra, for the ga_* functions.

function name = algebra (M)
  name = M.algebra;
endfunction
