package org.jiterate.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Java serialization of users' objects, whichever serializer the application has set. Spark's
 * version of it finds the application's classes, and names the field that cannot be serialized.
 */
final class JavaBytes {
  private JavaBytes() {}

  static byte[] write(Object object) throws IOException {
    ByteBuffer buffer = serializer().serialize(object, ClassTag.Any());
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  static Object read(byte[] bytes) {
    return serializer().deserialize(ByteBuffer.wrap(bytes), ClassTag.Any());
  }

  private static SerializerInstance serializer() {
    return new JavaSerializer(new SparkConf(false)).newInstance();
  }
}
