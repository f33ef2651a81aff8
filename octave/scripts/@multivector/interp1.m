## X = interp1 (time, M, at)
##
## Resamples poses by ga_interpolate. The times must not fall, and a repeated one
## counts with its last pose. A time outside them is an error.

function X = interp1 (time, M, at)
  if (nargin != 3 || ! isnumeric (time) || ! isnumeric (at) || numel (time) != numel (M) || numel (M) < 2)
    error ("ga:size", "multivector: interp1 (time, M, at) wants a time for each of two or more poses");
  elseif (! all (diff (time(:)) >= 0))
    error ("ga:option", "multivector: interp1: the times must not fall");
  elseif (! all (at(:) >= min (time) & at(:) <= max (time)))
    error ("ga:option", "multivector: interp1: a time is outside those of the poses, %.17g to %.17g", min (time), max (time));
  endif
  [time, place] = deal (time(:), lookup (time, at(:), "lr"));
  share = double (at(:) - time(place)) ./ double (time(place + 1) - time(place));
  share(isnan (share)) = 1;
  X = reshape (interpolate (arranged (M, place), arranged (M, place + 1), share), size (at));
endfunction
