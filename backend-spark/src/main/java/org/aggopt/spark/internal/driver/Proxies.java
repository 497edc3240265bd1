package org.aggopt.spark.internal.driver;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stands in for an interface of the API, whatever methods it gains. */
final class Proxies {
  private Proxies() {}

  /** Answers every call. */
  @FunctionalInterface
  interface Handler {
    @Nullable Object handle(Method method, @Nullable Object[] arguments)
        throws ReflectiveOperationException;
  }

  static <T> T of(Class<T> type, Handler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return handler.handle(method, arguments == null ? new Object[0] : arguments);
              } catch (InvocationTargetException thrown) {
                throw Objects.requireNonNull(thrown.getCause());
              }
            }));
  }
}
