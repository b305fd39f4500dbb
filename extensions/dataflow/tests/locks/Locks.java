// features: locks,foreach
abstract class Locks {
    abstract void lock();
    abstract void unlock();
    abstract void work();

    void guarded(int[] items) {
        lock();
        try {
            for (int item : items) if (item < 0) return; else work();
        } finally {
            unlock();
        }
    }

    void unguarded() {
        lock();  //~ warning some path leaves without unlocking
        work();
        unlock();
    }

    void skipped(int[] items) {
        for (int item : items) {
            lock();  //~ warning some path leaves without unlocking
            if (item < 0) continue;
            unlock();
        }
    }

    void balanced(int[] items) {
        for (int item : items) {
            if (item < 0) continue;
            lock();
            while (item > 0) item /= 2;
            unlock();
        }
    }

    void refuse(boolean politely) {  //~ warning always throws
        if (politely) throw new IllegalStateException();
        throw new Error();
    }

    Runnable later = new Runnable() {
        public void run() { lock(); }  //~ warning some path leaves without unlocking
    };
}
