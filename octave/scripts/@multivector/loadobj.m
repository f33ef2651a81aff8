## M = loadobj (M)
##
## Undoes saveobj.

function M = loadobj (M)
  if (M.format != 1)
    error ("ga:blob", "multivector: the saved object has format %d, newer than the format 1 that this version reads", M.format);
  elseif (iscell (M.coefs))
    coefs = sparse (ga_parse ("0", M.algebra))(:, []);
    for blob = M.coefs
      coefs = [coefs, ga_from_blob(blob{1})];
    endfor
    M.coefs = coefs;
  endif
endfunction
