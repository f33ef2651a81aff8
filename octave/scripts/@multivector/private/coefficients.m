## The columns and the size of an object, text or array of scalars, in the model's algebra.

function [coefs, dims] = coefficients (X, model)
  if (isa (X, "multivector"))
    if (! strcmp (X.algebra, model.algebra) && ! strcmp (complex_name (X.algebra), complex_name (model.algebra)))
      error ("ga:algebra", "multivector: mixed algebras: %s and %s", model.algebra, X.algebra);
    endif
    coefs = unpacked (X);
    dims = X.dims;
  elseif (ischar (X))
    coefs = ga_parse (X, model.algebra);
    dims = [1 1];
  elseif (isnumeric (X) || islogical (X))
    if (! all (isfinite (X(:))))
      error ("ga:nonfinite", "multivector: an operand is NaN or Inf");
    endif
    coefs = sparse (1, 1:numel (X), double (X(:).'), rows (unpacked (model)), numel (X));
    if (! issparse (unpacked (model)))
      coefs = full (coefs);
    endif
    dims = size (X);
  else
    error ("ga:type", "multivector: an operand must be a multivector, text or numbers, not %s", class (X));
  endif
endfunction
