package shop.models;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "settings")
public class Setting {
  @Id private String name;
  private String content;

  public String getContent() {
    return content;
  }
}
