/** Real time, which a test can move ahead or set. */
export class TestClock {
  offset = 0;

  now() {
    return Date.now() + this.offset;
  }

  advance({ days = 0, hours = 0, minutes = 0, seconds = 0 }) {
    this.offset += (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000;
  }

  set(time) {
    this.offset = new Date(time).getTime() - Date.now();
  }
}
