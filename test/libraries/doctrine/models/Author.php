<?php

namespace App\Entity;

use Doctrine\ORM\Mapping as ORM;
use Symfony\Component\Serializer\Annotation\Groups;

#[ORM\Entity, ORM\Table(name: 'authors')]
class Author
{
    #[ORM\Id, ORM\Column]
    #[Groups(['keys'])]
    private int $id;

    #[ORM\Column]
    #[Groups(['names'])]
    private string $name;

    #[ORM\OneToMany(targetEntity: Book::class, mappedBy: 'author')]
    private $books;

    public function getId()
    {
        return $this->id;
    }

    public function getName()
    {
        return $this->name;
    }

    public function getBooks()
    {
        return $this->books;
    }
}
