package pauta.launcher;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;

/** The compiler's classes. Each call of its main method gets new ones, with new static fields. */
final class ClassPath {
  // These keep nothing of one compilation for the next, so they are loaded only once.
  private static final String[] SHARED = {
    "java.", "pauta.launcher.", "org.antlr.v4.runtime.", "org.antlr.runtime.",
    "org.stringtemplate.", "java_cup.runtime.", "com.ibm.icu.", "com.google.",
    "org.apache.commons.", "kotlin.", "scala.",
  };
  private static final byte[] ABSENT = new byte[0];

  private final Map<String, byte[]> patched = new ConcurrentHashMap<>();
  private final GrammarCaches grammars = new GrammarCaches();
  private final boolean catchesExits;
  private final String firstEntry;
  private final URLClassLoader files;
  private final ProtectionDomain domain;

  ClassPath(boolean catchesExits) throws IOException {
    this.catchesExits = catchesExits;
    String[] entries = System.getProperty("java.class.path").split(File.pathSeparator, -1);
    URL[] urls = new URL[entries.length - 1];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = new File(entries[i + 1]).getAbsoluteFile().toURI().toURL();
    }
    firstEntry = entries[1];
    files = new URLClassLoader(urls, null);
    domain = new ProtectionDomain(new CodeSource(urls[0], (Certificate[]) null), null);
  }

  /** The name "-jar" stands for the main class of the first entry's manifest. */
  void callMain(String name, String[] arguments) throws Throwable {
    ClassLoader loader = new FreshLoader();
    Thread.currentThread().setContextClassLoader(loader);
    grammars.handTo(loader);
    String className = name.equals("-jar") ? mainClassOfJar() : name.replace('/', '.');
    Class<?> type = Class.forName(className, true, loader);
    Method main = mainOf(type);
    main.setAccessible(true);
    try {
      Object target = null;
      if (!Modifier.isStatic(main.getModifiers())) {
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        target = constructor.newInstance();
      }
      main.invoke(target, main.getParameterCount() == 0 ? new Object[0] : new Object[] {arguments});
    } catch (InvocationTargetException wrapped) {
      throw wrapped.getCause();
    }
  }

  // Since Java 25, it need not be public or static, or take arguments.
  private static Method mainOf(Class<?> type) throws NoSuchMethodException {
    try {
      return type.getMethod("main", String[].class);
    } catch (NoSuchMethodException notPublic) {
      try {
        return type.getDeclaredMethod("main", String[].class);
      } catch (NoSuchMethodException noArguments) {
        return type.getDeclaredMethod("main");
      }
    }
  }

  private String mainClassOfJar() throws IOException {
    try (JarFile jar = new JarFile(firstEntry)) {
      String name =
          jar.getManifest() == null
              ? null
              : jar.getManifest().getMainAttributes().getValue("Main-Class");
      if (name == null) {
        throw new IOException("no main manifest attribute, in " + firstEntry);
      }
      return name.trim();
    }
  }

  private byte[] bytesOf(String name) throws IOException {
    for (String prefix : SHARED) {
      if (name.startsWith(prefix)) {
        return ABSENT;
      }
    }
    URL url = files.findResource(name.replace('.', '/').concat(".class"));
    if (url == null) {
      return ABSENT;
    }
    try (InputStream file = url.openStream()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 14];
      for (int count = file.read(buffer); count >= 0; count = file.read(buffer)) {
        bytes.write(buffer, 0, count);
      }
      return new ClassPatch(bytes.toByteArray()).apply(catchesExits);
    }
  }

  private final class FreshLoader extends ClassLoader {
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      byte[] bytes = patched.get(name);
      if (bytes == null) {
        try {
          bytes = bytesOf(name);
        } catch (IOException e) {
          throw new ClassNotFoundException(name, e);
        }
        patched.put(name, bytes);
      }
      if (bytes == ABSENT) {
        return getParent().loadClass(name);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded == null) {
        loaded = defineClass(name, bytes, 0, bytes.length, domain);
        grammars.notice(loaded);
      }
      return loaded;
    }
  }
}
