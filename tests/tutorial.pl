# Runs the code of the README and the manual, and compares it with the text block that follows it.
# With the argument "pictures", it also draws the tutorial's pictures again.
use strict;
use warnings;
use lib '../tools';
use File::Temp;
use Reference;
use Test::More;

chdir '..' or die "$!\n";

sub output_of {
    my ($command, $code) = @_;
    my $file = File::Temp->new(SUFFIX => '.m');
    print {$file} $code;
    close $file;
    my $output = qx($command $file 2>&1);
    return $? ? "failed: $output" : $output;
}

sub words { return join ' ', split ' ', $_[0] // '' }

for my $page ('README.md', 'docs/tutorial.md', 'docs/extended.md') {
    my $text   = Reference::slurp($page);
    my $script = qq{warning ("off", "all"); graphics_toolkit ("gnuplot"); figure ("visible", "off");\n};
    my @wanted;
    my $blocks = 0;
    while ($text =~ /^```(octave|sql)\n([^`]*)```\n\n```text\n([^`]*)```\n(?:\n!\[.*\]\((\w+\.png)\))?/mg) {
        my ($host, $code, $output, $picture) = ($1, $2, $3, $4);
        $blocks++;
        $code =~ s/^(\.load|addpath) .*\n//m;
        if ($host eq 'sql') {
            is(words(output_of(qq{sqlite3 -bail -cmd ".load '\$GA_EXTENSION'" :memory: <}, $code)), words($output), "$page: the query");
            next;
        }
        $script .= $code;
        $script .= qq{set (gca (), "fontsize", 8, "position", {[0.1 0.12 0.85 0.85], [0 0.02 1.05 1.05]}{numel(axis ()) / 2 - 1}); print ("-dpngcairo", "-S640,480", "docs/$picture");\n} if $picture && @ARGV;
        $script .= qq{clf; disp ("next block");\n};
        push @wanted, $output;
    }
    my @found = split /^next block$/m, output_of('octave-cli -H -q --no-init-file --path "$GA_BUILD/octave"', $script);
    is(words($found[$_]), words($wanted[$_]), "$page: Octave block $_") for 0 .. $#wanted;
    ok($blocks, "$page has code");
}
done_testing;
