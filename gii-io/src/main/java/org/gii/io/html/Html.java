package org.gii.io.html;

import java.util.Collection;

/** A piece of HTML or SVG. Strings enter only as text, so what a user wrote can never become markup. */
public final class Html {
    /** Nothing, for a part that is left out. */
    public static final Html NONE = new Html("");

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    /** Starts an element. */
    public static Element tag(String name) {
        return new Element(name);
    }

    /** Joins pieces, collections of pieces, and anything else as text. */
    public static Html of(Object... parts) {
        StringBuilder joined = new StringBuilder();
        for (Object part : parts) {
            if (part instanceof Collection<?> several) {
                joined.append(of(several.toArray()).markup);
            } else {
                joined.append(part instanceof Html html ? html.markup : escape(part.toString()));
            }
        }
        return new Html(joined.toString());
    }

    /** Tells whether there is nothing to show. */
    public boolean isEmpty() {
        return markup.isEmpty();
    }

    String markup() {
        return markup;
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}&&[^\n]]", " ");
    }

    /** An element that still lacks its content. */
    public static final class Element {
        private final String name;
        private final StringBuilder attributes = new StringBuilder();

        private Element(String name) {
            this.name = name;
        }

        /** Sets an attribute. */
        public Element set(String attribute, String value) {
            attributes
                    .append(' ')
                    .append(attribute)
                    .append("=\"")
                    .append(escape(value))
                    .append('"');
            return this;
        }

        /** Sets an attribute to a length in pixels. */
        public Element set(String attribute, double pixels) {
            return set(attribute, Svg.pixels(pixels));
        }

        /** Sets the class, by which the style sheet knows it. */
        public Element style(String styleClass) {
            return set("class", styleClass);
        }

        /** Returns the element around content, which {@link Html#of} joins. */
        public Html with(Object... content) {
            return new Html("<" + name + attributes + ">" + of(content).markup + "</" + name + ">");
        }
    }
}
