# Slow patterns in each kind of literal, run on every short text.
my $words = qr/^(\w+\s?)*$/;
my @texts = ("");
for (my $i = 0; $i < @texts; $i++) {
    my $text = $texts[$i];
    print "@- @+\n" if $text =~ $words;
    print "@- @+\n" if $text =~ m'^"(?:[^"\\]+|\\.)*"$';
    print $text =~ s/^(?:[a1]+\/?)*,/<$&>/r, "\n";
    print "@- @+\n" if $text =~ m{
        ^(?: \d+  # a number
             ,?   # its end
         )*$
    }x;
    push @texts, map { $text . $_ } "a", 1, ",", " ", '"', "\\", "/" if length $text < 4;
}
print "done\n";
