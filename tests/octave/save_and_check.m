## Saves the fields of `saved` as text and in binary, and passes each file to `check`.

function save_and_check (saved, check)
  file = tempname ();
  for format = {"-text", "-binary"}
    save (format{1}, file, "-struct", "saved");
    check (file);
  endfor
  delete (file);
endfunction
