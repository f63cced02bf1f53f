package org.gii.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ForecastTest {
    @Test
    void onlyALongFitCountsDown() {
        double[] now = {100};
        Forecast forecast = new Forecast(() -> now[0]);
        forecast.set(170);
        assertThat(forecast.minutesLeft()).isEmpty();
        now[0] = 115;
        assertThat(forecast.minutesLeft()).hasValue(3);
        now[0] = 260;
        assertThat(forecast.minutesLeft()).hasValue(1);
        now[0] = 280;
        assertThat(forecast.minutesLeft()).isEmpty();

        Forecast brief = new Forecast(() -> now[0]);
        brief.set(40);
        now[0] += 20;
        assertThat(brief.minutesLeft()).isEmpty();
    }
}
