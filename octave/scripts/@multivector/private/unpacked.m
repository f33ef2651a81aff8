## An object's coefficients, a column for each element.

function coefs = unpacked (M)
  coefs = M.coefs;
  if (M.format != 1)
    error ("ga:blob", "multivector: the object has format %d, newer than the format 1 that this version reads", M.format);
  elseif (iscell (coefs) && isempty (coefs))
    coefs = ga_parse ({}, M.algebra);
  elseif (iscell (coefs))
    coefs = ga_from_blob (coefs);
  endif
endfunction
