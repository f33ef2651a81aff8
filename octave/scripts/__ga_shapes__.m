## shapes = __ga_shapes__ (M, alg)
##
## What ga_draw draws for a row of objects: points (columns), arrows {tip},
## rounds {centre, radius, directions}, flats {support, directions}, and frames
## (homogeneous matrices).  Directions are orthonormal columns.  Each element has
## an anchor, where its label goes.

function shapes = __ga_shapes__ (M, alg)
  d = rows (ga_coordinates ({}, alg));
  if (d != 2 && d != 3)
    error ("ga:algebra", "ga_draw: only 2 or 3 dimensions can be drawn, and %s has %d", algebra (M), d);
  endif
  n = log2 (rows (double (M)));
  shapes = struct ("points", zeros (d, 0), "arrows", {{}}, "rounds", {{}}, "flats", {{}}, "frames", zeros (d + 1, d + 1, 0));
  sizes = cell2mat (arrayfun (@(k) abs (grade (M, k)), (0:n).', "uniformoutput", false));
  [largest, grades] = max (sizes, [], 1);
  grades -= 1;
  is_mixed = sum (sizes > 1e-8 * largest, 1) > 1 | grades == 0;
  [frames, is_frame] = ga_to_transform (M, "homogeneous");
  is_frame &= is_mixed | (any (is_mixed) & mod (grades, 2) == 0);
  shapes.frames = frames(:, :, is_frame);
  if (any (is_mixed & ! is_frame))
    error ("ga:type", "ga_draw: column %d is neither a blade nor a rigid motion", find (is_mixed & ! is_frame, 1));
  endif
  shapes.anchors = NaN (d, numel (M));
  shapes.anchors(:, is_frame) = reshape (frames(1:d, end, is_frame), d, []);
  columns_left = find (! is_frame);
  if (n == d)
    for k = columns_left
      shapes = add_euclidean (shapes, double (M(k)), grades(k), d, k);
    endfor
  elseif (! isempty (columns_left))
    [read, is_finite] = ga_shape (M(columns_left));
    shapes = add_read (shapes, read(is_finite), columns_left(is_finite));
  endif
endfunction

## A vector is an arrow, and a higher blade a disc or a ball of its size.
function shapes = add_euclidean (shapes, coefs, k, d, column)
  if (k == 1)
    shapes.arrows{end+1} = shapes.anchors(:, column) = coefs(2:d+1);
    return;
  endif
  directions = eye (d);
  if (k < d)
    directions = null (ga_dual (coefs, [d 0])(2:d+1)');
  endif
  shapes.rounds{end+1} = {zeros(d, 1), (norm (coefs) / pi) ^ (1 / k), directions};
  shapes.anchors(:, column) = 0;
endfunction

function shapes = add_read (shapes, read, places)
  shapes.anchors(:, places) = [read.position];
  is_point = strcmp ({read.kind}, "point");
  shapes.points = [shapes.points, read(is_point).position];
  for k = find (! is_point)
    s = read(k);
    directions = s.direction;
    if (isempty (directions))
      directions = eye (rows (s.position));
    elseif (any (strcmp (s.kind, {"plane", "circle"})))
      directions = null (directions');
    endif
    if (strcmp (s.kind, "pair"))
      shapes.points(:, end+1:end+2) = s.position + s.radius * directions * [-1 1];
    elseif (isinf (s.radius))
      shapes.flats{end+1} = {s.position, directions};
    else
      shapes.rounds{end+1} = {s.position, abs(s.radius), directions};
      shapes.anchors(:, places(k)) += abs (s.radius) * directions(:, end);
    endif
  endfor
endfunction

%!test
%! P = multivector (ga_point ([3 1 1 -1; 2 4 2 2; 0 0 2 0], "cga3"), "cga3");
%! sphere = __ga_shapes__ (wedge (P(1), P(2), P(3), P(4)), "cga3").rounds{1};
%! assert ([sphere{1}; sphere{2}], [1; 2; 0; 2], 1e-12);
%! circle = __ga_shapes__ (wedge (P(1), P(2), P(4)), "cga3").rounds{1};
%! assert ([circle{1}; circle{2}; circle{3}(3, :)'], [1; 2; 0; 2; 0; 0], 1e-12);
%! assert (sortrows (__ga_shapes__ (wedge (P(1), P(4)), "cga3").points'), [-1 2 0; 3 2 0], 1e-12);
%! assert (__ga_shapes__ (wedge (P(1), P(4), "einf"), "cga3").flats{1}{1}, [0; 2; 0], 1e-12);
%! assert (__ga_shapes__ (wedge (P(1), "einf"), "cga3").points, [3; 2; 0], 1e-12);
%!test
%! P = multivector (ga_point ([3 -1; 2 2; 1 1], "pga3"), "pga3");
%! line = __ga_shapes__ (regressive (P(1), P(2)), "pga3").flats{1};
%! assert ([line{1}, abs(line{2})], [0 1; 2 0; 1 0], 1e-12);
