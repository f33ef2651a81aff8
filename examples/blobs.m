## Writes blobs in Octave, queries them in SQL, and reads them back bit for bit.
## The extension is that of the build folder, or the one that GA_EXTENSION names.
extension = getenv ("GA_EXTENSION");
if (isempty (extension))
  extension = fullfile (fileparts (mfilename ("fullpath")), "..", "build", "sqlite", "multivector");
endif
randn ("state", 1);
A = randn (32, 20);

script = [tempname() ".sql"];
file = fopen (script, "w");
fprintf (file, ".load '%s'\nCREATE TABLE t (m BLOB);\n", extension);
for blob = ga_to_blob (A, "cga3")
  fprintf (file, "INSERT INTO t VALUES (X'%s');\n", sprintf ("%02X", blob{1}));
endfor
fprintf (file, "SELECT hex(m), hex(ga_inv(m)) FROM t ORDER BY rowid;\n");
fclose (file);
[status, output] = system (sprintf ("sqlite3 -bail :memory: < '%s'", script));
delete (script);
assert (status, 0);

blobs = cellfun (@(hex) uint8 (sscanf (hex, "%2x")), regexp (output, '\w+', "match"), "uniformoutput", false);
[back, alg] = ga_from_blob (blobs(1:2:end));
assert (back, A);
assert (ga_from_blob (blobs(2:2:end)), ga_inv (A, alg));
printf ("%d multivectors of %s and their inverses agree bit for bit\n", columns (A), alg);
