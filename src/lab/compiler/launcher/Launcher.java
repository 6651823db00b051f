package pauta.launcher;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Runs a student's compiler without its windows. The compiler is on the class path, after this.
 *
 * <p>With arguments, which are the main class and its own, it runs once as {@code java} would.
 * Without, it answers requests on its standard input; warm_jvm.cpp describes them.
 */
public final class Launcher {
  private static final String ANSWER_MARK = "\0pauta\0";
  private static final int RUNS_BETWEEN_COLLECTIONS = 200;

  private Launcher() {}

  public static void main(String[] words) throws Throwable {
    if (words.length == 0) {
      serve(new ClassPath(true));
    } else {
      new ClassPath(false).callMain(words[0], Arrays.copyOfRange(words, 1, words.length));
    }
  }

  private static void serve(ClassPath classes) throws IOException, InterruptedException {
    DataInputStream requests =
        new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
    DataOutputStream answers =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    for (int count = 1; true; count++) {
      byte[] input = readBytes(requests);
      String mainClass = readText(requests);
      String[] arguments = new String[requests.readInt()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = readText(requests);
      }
      Run run = new Run(input);
      run.complete(() -> classes.callMain(mainClass, arguments));
      answer(answers, run.status(), run.output(), run.errors());

      // What follows an exit must not reach the compiler's files before pauta has read them.
      requests.readInt();
      answer(answers, run.cleanUp() ? 0 : 1, new byte[0], new byte[0]);
      if (count % RUNS_BETWEEN_COLLECTIONS == 0) {
        // Only a full collection unloads the classes of past runs.
        System.gc();
      }
    }
  }

  private static byte[] readBytes(DataInputStream requests) throws IOException {
    byte[] bytes = new byte[requests.readInt()];
    requests.readFully(bytes);
    return bytes;
  }

  private static String readText(DataInputStream requests) throws IOException {
    return new String(readBytes(requests), StandardCharsets.UTF_8);
  }

  private static void answer(DataOutputStream answers, int status, byte[] output, byte[] errors)
      throws IOException {
    answers.writeBytes(ANSWER_MARK);
    answers.writeInt(status);
    answers.writeInt(output.length);
    answers.writeInt(errors.length);
    answers.write(output);
    answers.write(errors);
    answers.flush();
  }
}
