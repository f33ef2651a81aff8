## M = saveobj (M)
##
## Octave's binary files cut sparse indices to 32 bits, so sparse columns are saved as blobs.

function M = saveobj (M)
  if (issparse (M.coefs))
    M.coefs = arrayfun (@(k) ga_to_blob (M.coefs(:, k), M.algebra), 1:columns (M.coefs), "uniformoutput", false);
  endif
endfunction
