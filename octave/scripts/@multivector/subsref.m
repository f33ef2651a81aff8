## M = subsref (M, index)
##
## M(i) and M(i, j), and the coefficients of a blade, as in M.e12.

function varargout = subsref (M, index)
  ## The commonest cases come first, with few calls, since each call costs a tenth of a product.
  if (isscalar (index))
    if (index.type == ".")
      try
        varargout = {__ga_fields__("coef", M, index.subs)};
        return;
      end_try_catch  # the loop below says what is wrong
    elseif (index.type == "()" && M.format <= 2 && isscalar (k = index.subs) && isscalar (k = k{1}) && isnumeric (k))
      M.coefs = M.coefs(:, k);
      M.dims = [1 1];
      varargout = {M};
      return;
    endif
  endif
  for step = index
    if (! isa (M, "multivector"))
      M = subsref (M, step);
    elseif (strcmp (step.type, "()"))
      M = arranged (M, selected (M, step));
    elseif (strcmp (step.type, ".") && ! isempty (regexp (step.subs, '^(e[\d_{]|I$|1$)', "once")))
      M = ga_coef (M, step.subs);
    else
      error ("ga:type", "multivector: only () indexing and blades such as M.e12 are defined; use double (M) for the coefficients");
    endif
  endfor
  varargout = {M};  # Octave asks M.e12 for as many outputs as M has elements
endfunction
