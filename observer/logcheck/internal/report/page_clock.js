// This script tells the time of a tick, and picks the ticks that an axis labels.

const secondsPerDay = 86400;

function twoDigits(n) {
  return String(n).padStart(2, "0");
}

function hoursMinutesSeconds(whole) {
  return [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
}

// Each format takes whole seconds, and a fraction such as ".25" or "". It returns one line or two.
// The keys are the values of chartClock.Kind in page_chart.go.
const timeFormats = {
  sinceStart(whole, fraction) {
    const [hours, minutes, seconds] = hoursMinutesSeconds(whole);
    const hoursText = hours > 0 ? `${hours}h` : "";
    const minutesText = whole >= 60 ? `${minutes}m` : "";
    return [`${hoursText}${minutesText}${seconds}${fraction}s`];
  },
  seconds(whole, fraction) {
    if (whole < 0 && fraction) { // The fraction counts upwards from the whole seconds.
      return [`${(whole + Number(fraction)).toFixed(fraction.length - 1)}s`];
    }
    return [`${whole}${fraction}s`];
  },
  timeOfDay(whole, fraction) {
    return [hoursMinutesSeconds(whole).map(twoDigits).join(":") + fraction];
  },
  date(whole, fraction) {
    const [day, time] = new Date(1000 * whole).toISOString().split(/[T.]/);
    return [day, time + fraction];
  },
};

// These steps between labels, in seconds, are round on a clock, where those of 1, 2 and 5 are not.
const clockSteps = [10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];

// roundStep returns the least number that is 1, 2 or 5 times a power of ten, and not below the given one.
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [power, 2 * power, 5 * power, 10 * power].find(step => step >= least);
}

class Clock {
  // The data are those of a chart's element.
  constructor(data) {
    this.kind = data.clock;
    this.period = Number(data.period);
    this.startSeconds = Number(data.seconds);
    this.startFraction = Number(data.nanoseconds) / 1e9;
  }

  // lines returns the time of a tick, which may have a fraction. There are no lines if there is no period.
  lines(tick) {
    if (!this.kind) {
      return [];
    }
    // The rounding hides the error of multiplying by a period such as 0.1, and digits that no tick needs.
    const offset = this.startFraction + tick * this.period;
    const needed = this.kind === "sinceStart" ? 9 : Math.max(3, Math.ceil(-Math.log10(this.period)));
    const exact = Math.max(0, 14 - Math.floor(Math.log10(Math.max(1, offset))));
    const [whole, digits = ""] = Math.max(0, offset).toFixed(Math.min(needed, exact, 9)).split(".");
    const fraction = `.${digits}`.replace(/\.?0*$/, "");
    return timeFormats[this.kind](this.startSeconds + Number(whole), fraction);
  }

  text(tick) {
    return this.lines(tick).join(" ");
  }

  // stepInSeconds returns a round time that is not below the given one.
  stepInSeconds(least) {
    if (this.kind === "seconds" || least <= 5) {
      return roundStep(least);
    }
    return clockSteps.find(step => step >= least) ?? secondsPerDay * roundStep(Math.max(1, least / secondsPerDay));
  }

  // roundTicks returns ticks from one up to another, at least so many apart, whose times are round.
  // Without a period, the ticks themselves are round.
  roundTicks(from, end, leastApart) {
    let step = roundStep(leastApart);
    let phase = 0; // Tick 0 is so many ticks after a round time.
    if (this.kind) {
      const seconds = this.stepInSeconds(leastApart * this.period);
      const wholeSeconds = seconds > 1 ? this.startSeconds % seconds : 0;
      step = seconds / this.period;
      phase = (wholeSeconds + this.startFraction) / this.period;
    }
    const slack = 1e-6; // A round tick at the very edge must not be lost to rounding.
    const ticks = [];
    for (let n = Math.ceil((from + phase) / step - slack); n * step - phase <= end - 1 + slack; n++) {
      ticks.push(n * step - phase);
    }
    return ticks;
  }
}
