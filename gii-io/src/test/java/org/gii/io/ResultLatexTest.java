package org.gii.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResultLatexTest {
    @Test
    void writesOneFit() {
        assertThat(ResultLatex.render(Results.full("married")))
                .startsWith("% Needs \\usepackage{booktabs}\n\\begin{tabular}{lcccccc}\n\\toprule\n")
                .contains(
                        "(Intercept) & $-1.900$ & $0.100$ & $-19.00$ & ${<}0.001$ & $-2.096$ & $-1.704$ \\\\\n",
                        "sigma\\_u & $1.250$ & (fixed) & ",
                        "Observations & $3{,}815$ & ",
                        "not to be trusted")
                .endsWith("\\end{tabular}\n");
    }

    @Test
    void setsFitsSideBySide() {
        assertThat(ResultLatex.render(Results.pair("A")))
                .contains(" & A & ML \\\\\n", "rho &  & $-2.50 \\times 10^{-7}$ \\\\\n &  & $(0.250)$ \\\\\n");
    }

    @Test
    void keepsTextFromBecomingCommands() {
        String name = "[x]^2 \\input{y} 5% & $#~<--\n";
        String printed = "{[}x{]}\\textasciicircum{}2 \\textbackslash{}input\\{y\\} 5\\% \\& "
                + "\\$\\#\\textasciitilde{}\\textless{}-{}- ";
        for (String latex : List.of(ResultLatex.render(Results.full(name)), ResultLatex.render(Results.pair(name)))) {
            assertThat(latex).contains(printed);
            assertThat(latex.replace(printed, "")).doesNotContain("input");
        }
    }
}
