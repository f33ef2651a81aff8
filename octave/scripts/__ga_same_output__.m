## same = __ga_same_output__ (found, wanted)
##
## For the tests in the help files: whether two texts agree, with numbers
## compared to 12 digits, since the last ones depend on the CPU.

function same = __ga_same_output__ (found, wanted)
  number = '(?<![A-Za-z\d])\d+\.?\d*(e[-+]\d+)?';
  [a, between_a] = regexp (found, number, "match", "split");
  [b, between_b] = regexp (wanted, number, "match", "split");
  same = isequal (between_a, between_b) ...
         && all (abs (str2double (a) - str2double (b)) <= 1e-12 * abs (str2double (b)));
endfunction

%!assert (__ga_same_output__ ("0.49999999999999994*e1", "0.5*e1"))
%!assert (! __ga_same_output__ ("0.49*e1", "0.5*e1"))
%!assert (! __ga_same_output__ ("0.5*e2", "0.5*e1"))
