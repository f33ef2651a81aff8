## Refuses an object that a later version saved.

function require_format (M)
  if (M.format != 1 && M.format != 2)
    error ("ga:blob", "multivector: the object has format %d, newer than the format 2 that this version reads", M.format);
  endif
endfunction
