## Coefficients as an object holds them. Octave's binary files cut sparse indices to 32 bits, so
## longer columns are held as blobs.

function held = packed (coefs, alg)
  held = coefs;
  if (rows (coefs) > intmax ("int32"))
    held = arrayfun (@(k) ga_to_blob (coefs(:, k), alg), 1:columns (coefs), "uniformoutput", false);
  endif
endfunction
