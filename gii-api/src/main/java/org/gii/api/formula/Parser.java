package org.gii.api.formula;

import java.util.ArrayList;
import java.util.List;

/** Parses {@link Syntax} by precedence climbing. Its limits bound the depth of every later recursion. */
final class Parser {
    static final String EQUALS = "unexpected '='; write == to compare";

    private static final int NOT = 4;
    private static final int COMPARISON = 5;
    private static final int SIGN = 9;

    private final String text;
    private final int end;
    private Token token;
    private int nesting;
    private int operators;

    Parser(String text, int start, int end) {
        if (end - start > Syntax.MOST_CHARACTERS) {
            throw new SyntaxException(
                    start, "the text is longer than the limit of " + Syntax.MOST_CHARACTERS + " characters");
        }
        this.text = text;
        this.end = end;
        this.token = Token.next(text, start, end);
    }

    Syntax parse() {
        Syntax whole = expression(1);
        if (!token.is("")) {
            throw unexpected(token.is(")") ? "this ) closes nothing" : "expected an operator such as + or *");
        }
        return whole;
    }

    private Syntax expression(int weakest) {
        if (++nesting > Syntax.MOST_NESTING) {
            throw new SyntaxException(token.start(), "the text nests deeper than the limit of " + Syntax.MOST_NESTING);
        }
        Syntax left = operand();
        while (precedence(token) >= weakest) {
            Token operator = advance();
            if (++operators > Syntax.MOST_OPERATORS) {
                throw new SyntaxException(
                        operator.start(), "the text has more than " + Syntax.MOST_OPERATORS + " operators");
            }
            Syntax right = expression(operator.is("^") ? SIGN : precedence(operator) + 1);
            if (precedence(operator) == COMPARISON && precedence(token) == COMPARISON) {
                throw unexpected("comparisons do not chain; join them with 'and'");
            }
            left = piece(Syntax.Kind.OPERATOR, operator.symbol(), List.of(left, right), left.start(), right.end());
        }
        nesting--;
        return left;
    }

    private Syntax operand() {
        if (token.is("-") || token.is("+") || token.is("!")) {
            Token sign = advance();
            Syntax inner = expression(sign.is("!") ? NOT : SIGN);
            return piece(Syntax.Kind.OPERATOR, sign.symbol(), List.of(inner), sign.start(), inner.end());
        } else if (token.is("(")) {
            Token open = advance();
            Syntax inner = expression(1);
            return piece(Syntax.Kind.GROUP, "(", List.of(inner), open.start(), close(open));
        } else if (token.kind() == Syntax.Kind.OPERATOR) {
            throw unexpected("expected a name, a number or (");
        }
        Token word = advance();
        if (word.kind() != Syntax.Kind.NAME || !token.is("(")) {
            return piece(word.kind(), word.symbol(), List.of(), word.start(), word.end());
        }
        Token open = advance();
        List<Syntax> arguments = new ArrayList<>();
        if (!token.is(")")) {
            arguments.add(argument());
            while (token.is(",")) {
                advance();
                arguments.add(argument());
            }
        }
        return piece(Syntax.Kind.CALL, word.symbol(), List.copyOf(arguments), word.start(), close(open));
    }

    /** Reads an argument of a call, which may have a name, as in {@code raw = TRUE}. */
    private Syntax argument() {
        Syntax first = expression(1);
        if (first.kind() != Syntax.Kind.NAME || !token.is("=")) {
            return first;
        }
        advance();
        Syntax value = expression(1);
        return piece(Syntax.Kind.OPERATOR, "=", List.of(first, value), first.start(), value.end());
    }

    private int close(Token open) {
        if (token.is("")) {
            throw new SyntaxException(open.start(), "this ( is never closed");
        } else if (!token.is(")")) {
            throw unexpected("expected ) or an operator");
        }
        return advance().end();
    }

    private static int precedence(Token token) {
        return token.kind() != Syntax.Kind.OPERATOR
                ? 0
                : switch (token.symbol()) {
                    case "~" -> 1;
                    case "|" -> 2;
                    case "&" -> 3;
                    case "<", ">", "<=", ">=", "==", "!=" -> COMPARISON;
                    case "+", "-" -> 6;
                    case "*", "/" -> 7;
                    case ":" -> 8;
                    case "^" -> 10;
                    default -> 0;
                };
    }

    private Token advance() {
        Token current = token;
        token = Token.next(text, current.end(), end);
        return current;
    }

    private Syntax piece(Syntax.Kind kind, String symbol, List<Syntax> arguments, int from, int to) {
        return new Syntax(kind, symbol, arguments, text, from, to);
    }

    private SyntaxException unexpected(String complaint) {
        String found = token.is("") ? "the end" : "'" + text.substring(token.start(), token.end()) + "'";
        if (token.is("=")) {
            return new SyntaxException(token.start(), EQUALS);
        }
        boolean twoWords = token.kind() != Syntax.Kind.OPERATOR && token.kind() != Syntax.Kind.TEXT;
        return new SyntaxException(
                token.start(),
                complaint + ", at " + found
                        + (twoWords ? "; a name with a space, or a digit in front, goes in `backticks`" : ""));
    }
}
