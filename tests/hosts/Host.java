// Answers requests with Java's own java.util.regex. engines.py describes the lines.

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public class Host {
    private static final String LETTERS = "imsxuUdq";
    private static final int[] FLAGS = {
        Pattern.CASE_INSENSITIVE, Pattern.MULTILINE, Pattern.DOTALL, Pattern.COMMENTS,
        Pattern.UNICODE_CASE, Pattern.UNICODE_CHARACTER_CLASS, Pattern.UNIX_LINES, Pattern.LITERAL,
    };

    private static String decode(String hex) {
        byte[] bytes = new byte[hex.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(hex, 2 * i, 2 * i + 2, 16);
        }
        return new String(bytes, StandardCharsets.UTF_16LE);
    }

    private static List<String> encode(String... texts) {
        List<String> encoded = new ArrayList<>();
        for (String text : texts) {
            StringBuilder hex = new StringBuilder("\"");
            text.chars().forEach(unit -> hex.append(String.format("%02x%02x", unit & 255, unit >> 8)));
            encoded.add(hex + "\"");
        }
        return encoded;
    }

    private static List<Object> matches(Matcher matcher, String call, int offset) {
        List<Object> matches = new ArrayList<>();
        boolean found = call.equals("prefix") ? matcher.lookingAt()
            : call.equals("whole") ? matcher.matches() : matcher.find(offset);
        for (; found; found = call.equals("all") && matcher.find()) {
            List<Object> groups = new ArrayList<>();
            for (int n = 0; n <= matcher.groupCount(); n++) {
                groups.add(matcher.start(n) < 0 ? null : List.of(matcher.start(n), matcher.end(n)));
            }
            matches.add(groups);
        }
        return matches;
    }

    private static Object answer(String[] fields) {
        String call = fields[0], subject = decode(fields[4]), template = decode(fields[5]);
        int flags = fields[1].chars().map(letter -> FLAGS[LETTERS.indexOf(letter)]).sum();
        try {
            Pattern pattern = Pattern.compile(decode(fields[3]), flags);
            Matcher matcher = pattern.matcher(subject);
            switch (call) {
                case "split":
                    return encode(pattern.split(subject));
                case "replace":
                    return encode(matcher.replaceFirst(template));
                case "replace_all":
                    return encode(matcher.replaceAll(template));
                default:
                    return matches(matcher, call, Integer.parseInt(fields[2]));
            }
        } catch (StringIndexOutOfBoundsException | ArrayIndexOutOfBoundsException bug) {
            return "\"gave up\"";
        } catch (IllegalArgumentException | IndexOutOfBoundsException refusal) {
            return "\"error\"";
        } catch (RuntimeException | StackOverflowError bug) {
            return "\"gave up\"";
        }
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        System.out.println(System.getProperty("java.version"));
        for (String line; (line = input.readLine()) != null;) {
            System.out.println(answer(line.split(",", -1)));
        }
    }
}
