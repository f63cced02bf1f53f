package org.gii.io.html;

import java.util.Locale;

/** How much a mark stands out. The kinds differ in shape too, so that they can be told apart in black and white. */
public enum Ink {
    MAIN,
    MUTED,
    ALERT;

    String styleClass() {
        return name().toLowerCase(Locale.ROOT);
    }
}
