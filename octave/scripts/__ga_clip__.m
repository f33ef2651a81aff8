## xyz = __ga_clip__ (support, directions, limits)
##
## The part of a line or a plane within a box, for ga_draw: the two ends of the
## line, or the corners of the plane in order, with the first again at the end.

function xyz = __ga_clip__ (support, directions, limits)
  middle = mean (limits, 2);
  corners = [-1 1];
  if (columns (directions) == 2)
    corners = [-1 1 1 -1; -1 -1 1 1];
  endif
  xyz = support + directions * (directions' * (middle - support) + norm (diff (limits, 1, 2)) * corners);
  for axis = 1:rows (limits)
    xyz = kept_part (xyz, xyz(axis, :) - limits(axis, 1));
    xyz = kept_part (xyz, limits(axis, 2) - xyz(axis, :));
  endfor
  if (columns (directions) == 1 && ! isempty (xyz))
    [~, order] = sort (directions' * xyz);
    xyz = xyz(:, order([1, end]));
  elseif (! isempty (xyz))
    xyz(:, end+1) = xyz(:, 1);
  endif
endfunction

## The part of a polygon where the depth is not negative (Sutherland and Hodgman).
function kept = kept_part (xyz, depth)
  kept = zeros (rows (xyz), 0);
  for k = 1:columns (xyz)
    next = mod (k, columns (xyz)) + 1;
    kept = [kept, xyz(:, k(depth(k) >= 0))];
    if (depth(k) * depth(next) < 0)
      kept(:, end+1) = xyz(:, k) + depth(k) / (depth(k) - depth(next)) * (xyz(:, next) - xyz(:, k));
    endif
  endfor
endfunction

%!assert (__ga_clip__ ([0; 1], [1; 0], [-2 3; 0 5]), [-2 3; 1 1], 1e-14)
%!assert (sortrows (__ga_clip__ ([0; 0; 1], eye (3, 2), [0 1; 0 2; 0 3])(:, 1:4)'), [0 0 1; 0 2 1; 1 0 1; 1 2 1], 1e-14)
