## M = grade (M, grades)
##
## The parts of these grades.

function M = grade (M, grades)
  M.coefs = packed (ga_grade (unpacked (M), grades, M.algebra), M.algebra);
endfunction
