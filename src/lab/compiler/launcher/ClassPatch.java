package pauta.launcher;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Rewrites a class file, so that it opens no window and, if need be, doesn't end the JVM. Names in
 * its constant pool are changed to those of stand-ins, and a class that is a window is emptied.
 */
final class ClassPatch {
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;
  // The size of a constant, by its tag.
  private static final int[] SIZES = {
    0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2,
  };
  private static final int POOL_START = 10;
  private static final String WINDOW = "pauta/launcher/NoWindow";
  private static final String[][] STAND_INS = {
    {"javax/swing/JFrame", WINDOW},
    {"javax/swing/JDialog", WINDOW},
    {"javax/swing/JOptionPane", WINDOW},
  };
  // Where the constants that are added stand, after the last of the class's own.
  private static final int RUN_CLASS = 1;
  private static final int SUPER_CONSTRUCTOR = 5;
  private static final int ADDED = 6;

  private final byte[] bytes;
  private final ByteBuffer file;
  // Where each constant starts; 0 for the second half of a long one.
  private final int[] starts;
  private final int poolEnd;
  private final ByteArrayOutputStream result = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(result);

  ClassPatch(byte[] bytes) {
    this.bytes = bytes;
    file = ByteBuffer.wrap(bytes);
    starts = new int[shortAt(POOL_START - 2)];
    int at = POOL_START;
    int index = 1;
    while (index < starts.length) {
      starts[index] = at;
      index += bytes[at] == LONG || bytes[at] == DOUBLE ? 2 : 1;
      at += sizeAt(at);
    }
    poolEnd = at;
  }

  byte[] apply(boolean catchesExits) throws IOException {
    out.write(bytes, 0, POOL_START - 2);
    out.writeShort(starts.length + ADDED);
    boolean hasMain = false;
    for (int i = 1; i < starts.length; i++) {
      if (starts[i] != 0) {
        copyConstant(i, catchesExits);
        hasMain |= bytes[starts[i]] == UTF8 && text(i).equals("main");
      }
    }
    int superclass = shortAt(poolEnd + 4);
    addConstants(superclass);
    boolean isWindow = renamed(className(superclass)).equals(WINDOW) && !hasMain;
    int methods = openGrammarCaches();
    int rest = isWindow ? copyWithEmptyMethods(methods) : poolEnd;
    out.write(bytes, rest, bytes.length - rest);
    return result.toByteArray();
  }

  private void copyConstant(int index, boolean catchesExits) throws IOException {
    int at = starts[index];
    if (bytes[at] == UTF8) {
      String text = renamed(text(index));
      out.writeByte(UTF8);
      out.writeShort(text.length());
      out.write(text.getBytes(StandardCharsets.ISO_8859_1));
    } else if (catchesExits && bytes[at] == METHOD && isExit(at)) {
      out.writeByte(METHOD);
      out.writeShort(starts.length + RUN_CLASS);
      out.writeShort(shortAt(at + 3));
    } else {
      out.write(bytes, at, sizeAt(at));
    }
  }

  private boolean isExit(int method) {
    return className(shortAt(method + 1)).equals("java/lang/System")
        && text(shortAt(starts[shortAt(method + 3)] + 1)).equals("exit");
  }

  private static String renamed(String text) {
    if (!text.contains("javax/swing/J")) {
      return text;
    }
    String changed = text;
    for (String[] pair : STAND_INS) {
      changed = changed.equals(pair[0]) ? pair[1] : changed.replace(pair[0] + ";", pair[1] + ";");
    }
    return changed;
  }

  private void addConstants(int superclass) throws IOException {
    int first = starts.length;
    out.writeByte(UTF8);
    out.writeUTF("pauta/launcher/Run");
    out.writeByte(CLASS);
    out.writeShort(first);
    out.writeByte(UTF8);
    out.writeUTF("<init>");
    out.writeByte(UTF8);
    out.writeUTF("()V");
    out.writeByte(NAME_AND_TYPE);
    out.writeShort(first + 2);
    out.writeShort(first + 3);
    out.writeByte(METHOD);
    out.writeShort(superclass);
    out.writeShort(first + 4);
  }

  /** Takes `final` from the fields that GrammarCaches sets, and returns where the fields end. */
  private int openGrammarCaches() {
    int at = poolEnd + 8 + 2 * shortAt(poolEnd + 6);
    int fields = shortAt(at);
    at += 2;
    for (int i = 0; i < fields; i++) {
      if (Modifier.isStatic(shortAt(at)) && GrammarCaches.FIELDS.contains(text(shortAt(at + 2)))) {
        file.putShort(at, (short) (shortAt(at) & ~Modifier.FINAL));
      }
      at = endOfMember(at);
    }
    return at;
  }

  /** Copies up to the end of the methods, and returns where that is. */
  private int copyWithEmptyMethods(int start) throws IOException {
    int methods = shortAt(start);
    int at = start + 2;
    out.write(bytes, poolEnd, at - poolEnd);
    for (int i = 0; i < methods; i++) {
      copyMethod(at);
      at = endOfMember(at);
    }
    return at;
  }

  private void copyMethod(int method) throws IOException {
    out.write(bytes, method, 8);
    int end = endOfMember(method);
    for (int at = method + 8; at < end; at = endOfAttribute(at)) {
      if (Modifier.isStatic(shortAt(method)) || !text(shortAt(at)).equals("Code")) {
        out.write(bytes, at, endOfAttribute(at) - at);
        continue;
      }
      byte[] code = emptyBody(text(shortAt(method + 2)), text(shortAt(method + 4)));
      out.writeShort(shortAt(at));
      out.writeInt(12 + code.length);
      // The depth of its stack and the number of its locals; then no handlers and no attributes.
      out.writeShort(2);
      out.writeShort(shortAt(at + 8));
      out.writeInt(code.length);
      out.write(code);
      out.writeInt(0);
    }
  }

  private byte[] emptyBody(String name, String descriptor) {
    if (name.equals("<init>")) {
      int constructor = starts.length + SUPER_CONSTRUCTOR;
      // aload_0; invokespecial; return
      return new byte[] {
        0x2A, (byte) 0xB7, (byte) (constructor >> 8), (byte) constructor, (byte) 0xB1,
      };
    }
    // A zero or a null of the result's type, and the return for that type.
    switch (descriptor.charAt(descriptor.indexOf(')') + 1)) {
      case 'V':
        return new byte[] {(byte) 0xB1};
      case 'J':
        return new byte[] {0x09, (byte) 0xAD};
      case 'F':
        return new byte[] {0x0B, (byte) 0xAE};
      case 'D':
        return new byte[] {0x0E, (byte) 0xAF};
      case 'L':
      case '[':
        return new byte[] {0x01, (byte) 0xB0};
      default:
        return new byte[] {0x03, (byte) 0xAC};
    }
  }

  private int endOfMember(int member) {
    int at = member + 8;
    for (int i = shortAt(member + 6); i > 0; i--) {
      at = endOfAttribute(at);
    }
    return at;
  }

  private int endOfAttribute(int at) {
    return at + 6 + file.getInt(at + 2);
  }

  private int sizeAt(int at) {
    return bytes[at] == UTF8 ? 3 + shortAt(at + 1) : 1 + SIZES[bytes[at]];
  }

  private int shortAt(int at) {
    return file.getChar(at);
  }

  // A character for each byte, so that it can be written back as it was.
  private String text(int index) {
    int at = starts[index];
    return new String(bytes, at + 3, shortAt(at + 1), StandardCharsets.ISO_8859_1);
  }

  private String className(int index) {
    return text(shortAt(starts[index] + 1));
  }
}
