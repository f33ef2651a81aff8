## M = grade (M, grades)
##
## The parts of these grades.

function M = grade (M, grades)
  M.coefs = ga_grade (M.coefs, grades, M.algebra);
endfunction
