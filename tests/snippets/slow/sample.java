// Slow patterns in each kind of literal, run on every short text.
import java.util.regex.*;

class Snippet {
    static final Pattern WORDS = Pattern.compile("^(\\w+\\s?)*?$");
    static final Pattern JOINED = Pattern.compile("(?:\\d+" // a number
                                                  + ",?)*?\"");
    static final Pattern SPREAD = Pattern.compile("""
        ^(?: [a1]+  # a name
             /?     # its end
         )*?$
        """, Pattern.COMMENTS);

    static void show(Matcher matcher, boolean found) {
        for (int i = 0; found && i <= matcher.groupCount(); i++)
            System.out.print(matcher.start(i) + ".." + matcher.end(i) + " ");
        System.out.println();
    }

    static void tryAll(String text) {
        Matcher words = WORDS.matcher(text);
        show(words, words.find());
        Matcher joined = JOINED.matcher(text);
        show(joined, joined.matches());
        Matcher spread = SPREAD.matcher(text);
        show(spread, spread.find());
        for (int i = 0; text.length() < 4 && i < 7; i++)
            tryAll(text + "a1, \"\\/".charAt(i));
    }

    public static void main(String[] args) {
        tryAll("");
        System.out.println("done");
    }
}
