package pauta.launcher;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.TimeZone;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** One compilation in a JVM that goes on: its streams, its threads and its way of ending. */
public final class Run {
  private static final ThreadGroup THREADS = new ThreadGroup("main");
  private static final int MOST_OUTPUT = 4 << 20;
  private static final long MILLISECONDS_TO_STOP = 200;
  // The JVM starts these for itself, in the group of whichever thread first needs them.
  private static final String SHARED_THREADS = "(ForkJoinPool\\.common|AWT-|process reaper).*";

  private static volatile Run current;

  private final Properties properties = (Properties) System.getProperties().clone();
  private final Locale locale = Locale.getDefault();
  private final TimeZone timeZone = TimeZone.getDefault();
  private final ByteArrayOutputStream output = new Capture();
  private final ByteArrayOutputStream errors = new Capture();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private volatile int status;
  private volatile boolean exited;
  private volatile boolean exhausted;

  interface Task {
    void run() throws Throwable;
  }

  Run(byte[] input) {
    System.setIn(new ByteArrayInputStream(input));
    System.setOut(new PrintStream(output, true));
    System.setErr(new PrintStream(errors, true));
    current = this;
  }

  /** Stands in for System.exit. The thread goes no further until the run is cleaned up. */
  public static void exit(int code) {
    Run run = current;
    if (!run.exited) {
      run.status = code & 0xFF;
      run.exited = true;
    }
    run.ended.countDown();
    while (run.released.getCount() > 0) {
      try {
        run.released.await();
      } catch (InterruptedException e) {
        continue;
      }
    }
    throw new Error("the program has exited");
  }

  /** Returns when a JVM would have ended: at an exit, or when only daemon threads are left. */
  void complete(Task task) throws InterruptedException {
    Thread main = new Thread(THREADS, () -> runAsMain(task), "main");
    main.start();
    ended.await();
    while (!exited && threads().stream().anyMatch(each -> each != main && !each.isDaemon())) {
      TimeUnit.MILLISECONDS.sleep(1);
    }
  }

  int status() {
    return status;
  }

  byte[] output() {
    return output.toByteArray();
  }

  byte[] errors() {
    return errors.toByteArray();
  }

  /** False if something of this run is left, so that the JVM must not be used again. */
  boolean cleanUp() throws InterruptedException {
    released.countDown();
    for (Thread each : threads()) {
      each.interrupt();
      each.join(MILLISECONDS_TO_STOP);
    }
    System.setProperties(properties);
    Locale.setDefault(locale);
    TimeZone.setDefault(timeZone);
    Thread.setDefaultUncaughtExceptionHandler(null);
    return !exhausted && threads().isEmpty();
  }

  private void runAsMain(Task task) {
    try {
      task.run();
    } catch (Throwable thrown) {
      if (!exited) {
        status = 1;
        exhausted = thrown instanceof OutOfMemoryError;
        Thread self = Thread.currentThread();
        self.getUncaughtExceptionHandler().uncaughtException(self, thrown);
      }
    } finally {
      ended.countDown();
    }
  }

  private static List<Thread> threads() {
    Thread[] all = new Thread[2 * THREADS.activeCount() + 8];
    int count = THREADS.enumerate(all);
    List<Thread> own = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (all[i].getName().equals("main") || !all[i].getName().matches(SHARED_THREADS)) {
        own.add(all[i]);
      }
    }
    return own;
  }

  /** A flood ends the JVM, and pauta then gives that program a JVM of its own. */
  private static final class Capture extends ByteArrayOutputStream {
    @Override
    public synchronized void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
      if (size() + length > MOST_OUTPUT) {
        Runtime.getRuntime().halt(1);
      }
      super.write(bytes, from, length);
    }
  }
}
