// Results with our two own fields and nothing else: no status, no meta and no second argument.

class Success {
  constructor(value) {
    this.ok = true;
    this.value = value;
  }
}

class Failure {
  constructor(error) {
    this.ok = false;
    this.error = error;
  }
}

export const ok = (value) => new Success(value);
export const err = (error) => new Failure(error);
