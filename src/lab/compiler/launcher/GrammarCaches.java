package pauta.launcher;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A parser that ANTLR generates works out its decisions as it reads, and caches them in static
 * fields. That is most of the time of a small compilation. The caches depend only on the grammar,
 * so each new copy of a lexer or a parser is given those of the first.
 */
final class GrammarCaches {
  static final List<String> FIELDS = List.of("_ATN", "_decisionToDFA", "_sharedContextCache");
  private static final List<String> RECOGNIZERS =
      List.of("org.antlr.v4.runtime.Lexer", "org.antlr.v4.runtime.Parser");

  private final Map<String, Class<?>> firstCopies = new ConcurrentHashMap<>();

  void notice(Class<?> loaded) {
    Class<?> parent = loaded.getSuperclass();
    if (parent != null && RECOGNIZERS.contains(parent.getName())) {
      firstCopies.putIfAbsent(loaded.getName(), loaded);
    }
  }

  void handTo(ClassLoader loader) {
    for (Class<?> first : firstCopies.values()) {
      try {
        for (String name : FIELDS) {
          Object cache = field(first, name).get(null);
          field(loader.loadClass(first.getName()), name).set(null, cache);
        }
      } catch (ReflectiveOperationException | LinkageError notGenerated) {
        continue;
      }
    }
  }

  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
