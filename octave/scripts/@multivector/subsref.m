## M = subsref (M, index)
##
## M(i) and M(i, j).

function M = subsref (M, index)
  for step = index
    if (! strcmp (step.type, "()"))
      error ("ga:type", "multivector: only () indexing is defined; use double (M) for the coefficients");
    endif
    M = arranged (M, subsref (places (M), step));
  endfor
endfunction
